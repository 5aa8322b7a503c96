#!/usr/bin/env bash
# Starts a one-node Slurm cluster in the current folder, submits job.sh, and kills and requeues the task VICTIM.
# It runs as the first process of new namespaces, so nothing outside can reach the daemons, and they end with it.
set -euo pipefail
[[ $$ -eq 1 ]] || { echo "Run this with: deno task test:slurm" >&2; exit 2; }
trap 'tail -n 20 cluster/*.log >&2' ERR

here=$PWD/cluster
export SLURM_CONF=$here/slurm.conf PATH=$PWD/bin:$PATH:/usr/sbin

# Repeats a command until it succeeds.
await() {
  until "$@"; do
    [[ $SECONDS -lt $PATIENCE ]] || { echo "Gave up waiting for: $*" >&2; return 1; }
    sleep 0.2
  done
}
node_is_idle() { [[ $(sinfo -ho %t 2>/dev/null) == idle ]]; }
victim_is_pending() { [[ $(squeue -ho %t -j "${job}_$VICTIM") == PD ]]; }
queue_is_empty() { [[ $(squeue -h && echo answered) == answered ]]; }

# Slurm resolves no address on a machine that has only 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo
hostname node

mkdir -p "$here"/{state,spool}
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=node(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$here/munge.socket,cred_expire=10
StateSaveLocation=$here/state
SlurmdSpoolDir=$here/spool
SlurmctldPidFile=$here/slurmctld.pid
SlurmdPidFile=$here/slurmd.pid
JobCompType=jobcomp/filetxt
JobCompLoc=$here/jobs.txt
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeAddr=127.0.0.1 CPUs=8 RealMemory=8192
PartitionName=all Nodes=node Default=YES
CONF

mungekey --create --keyfile "$here/munge.key"
munged --foreground --origin 127.0.0.1 --socket "$here/munge.socket" --key-file "$here/munge.key" \
  --pid-file "$here/munged.pid" --seed-file "$here/munge.seed" 2>"$here/munged.log" &
await test -S "$here/munge.socket"
slurmctld -D >"$here/slurmctld.log" 2>&1 &
slurmd -D >"$here/slurmd.log" 2>&1 &
await node_is_idle

job=$(sbatch --parsable job.sh)
await test -e frozen
scontrol requeue "${job}_$VICTIM"
await victim_is_pending
mkdir killed
cp "part$VICTIM".* killed/
await queue_is_empty
