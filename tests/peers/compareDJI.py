"""Compares a rewritten DJI mission with its original, and prints how many waypoints were added."""
import math
import sys
import xml.etree.ElementTree as ET
import zipfile

MAY_CHANGE = {
    "index", "executeHeight", "height", "ellipsoidHeight", "useGlobalHeight", "distance", "duration",
    "actionGroupStartIndex", "actionGroupEndIndex", "waypointTurnDampingDist",
}


def name_of(element):
    return element.tag.split("}")[-1]


def number(element, name):
    return float(element.findtext(".//{*}" + name))


def place(placemark):
    return tuple(float(each) for each in placemark.findtext(".//{*}coordinates").split(",")[:2])


def meters(a, b):
    (lon, lat), (next_lon, next_lat) = place(a), place(b)
    return 111_200 * math.hypot((next_lon - lon) * math.cos(math.radians(lat)), next_lat - lat)


def turns_evenly(element):
    return element.findtext(".//{*}actionActuatorFunc") == "gimbalEvenlyRotate"


def assert_same(old, new, free):
    assert (old.tag, old.attrib, len(old)) == (new.tag, new.attrib, len(new)), old.tag
    assert name_of(old) in free or (old.text or "").strip() == (new.text or "").strip(), old.tag
    if name_of(old) == "action" and turns_evenly(old):
        free = free | {"gimbalPitchRotateAngle"}
    for pair in zip(old, new):
        assert_same(*pair, free)


def compare(old, new):
    """Checks one document, and returns its placemarks."""
    before, after = old.findall(".//{*}Placemark"), new.findall(".//{*}Placemark")
    assert [number(each, "index") for each in after] == list(range(len(after)))
    ids = [each.text for each in new.findall(".//{*}actionGroupId")]
    assert len(ids) == len(set(ids))
    for group in new.findall(".//{*}actionGroup"):
        assert not turns_evenly(group) or number(group, "actionGroupEndIndex") == number(group, "actionGroupStartIndex") + 1
    for a, b in zip(after, after[1:]):
        damping = [float(each.findtext(".//{*}waypointTurnDampingDist", "0")) for each in (a, b)]
        assert sum(damping) < meters(a, b)

    own = {place(each) for each in before}
    for added in [each for each in after if place(each) not in own]:
        assert all(turns_evenly(action) for action in added.findall(".//{*}action"))
        new.find(".//{*}Folder").remove(added)
    assert_same(old, new, MAY_CHANGE)
    for was, now in zip(old.findall(".//{*}actionGroup"), new.findall(".//{*}actionGroup")):
        for end in ["actionGroupStartIndex"] + ([] if turns_evenly(was) else ["actionGroupEndIndex"]):
            assert place(before[int(number(was, end))]) == place(after[int(number(now, end))])
    return after, len(after) - len(before)


original, written = (zipfile.ZipFile(path) for path in sys.argv[1:])
assert original.namelist() == written.namelist()
documents = ["wpmz/template.kml", "wpmz/waylines.wpml"]
assert all(original.read(name) == written.read(name) for name in original.namelist() if name not in documents)
(edited, _), (flown, added_count) = (
    compare(ET.fromstring(original.read(name)), ET.fromstring(written.read(name))) for name in documents
)
assert [place(each) for each in edited] == [place(each) for each in flown]
for a, b in zip(edited, flown):
    assert number(a, "ellipsoidHeight") == number(b, "executeHeight") and a.findtext("{*}useGlobalHeight") != "1"
print(added_count)
