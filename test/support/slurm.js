// A private Slurm cluster of this one machine, on loopback.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { scratch, start, until } from './common.js';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  server.close();
  return port;
}

/** Gives the environment that reaches it, a way to run Slurm's commands, and `stop`. `changes` are to slurm.conf. */
export async function startSlurm(changes = {}) {
  const folder = scratch();
  const path = (name) => join(folder, name);
  const { username } = userInfo();
  fs.chmodSync(folder, 0o755);
  fs.writeFileSync(path('key'), randomBytes(128), { mode: 0o600 });
  const settings = {
    ...{
      ClusterName: 'test',
      SlurmctldHost: `${hostname().split('.')[0]}(127.0.0.1)`,
      SlurmUser: username,
      SlurmdUser: username,
    },
    ...{
      SlurmctldPort: await freePort(),
      SlurmdPort: await freePort(),
      CommunicationParameters: 'NoInAddrAny,NoCtldInAddrAny',
    },
    ...{ AuthInfo: `socket=${path('munge')}`, StateSaveLocation: path('state'), SlurmdSpoolDir: path('spool') },
    ...{
      SlurmctldPidFile: path('controller.pid'),
      SlurmdPidFile: path('node.pid'),
      MailProg: '/bin/true',
      MpiDefault: 'none',
    },
    ...{
      ProctrackType: 'proctrack/linuxproc',
      TaskPlugin: 'task/none',
      SlurmdParameters: 'config_overrides',
      ReturnToService: 2,
    },
    ...{
      SelectType: 'select/cons_tres',
      SelectTypeParameters: 'CR_CPU_Memory',
      SchedulerParameters: 'batch_sched_delay=0,sched_interval=1',
    },
    ...{
      // Control groups are not ours to change, so memory limits are enforced by sampling.
      JobAcctGatherType: 'jobacct_gather/linux',
      JobAcctGatherParams: 'OverMemoryKill',
      JobAcctGatherFrequency: 'task=1',
      DefMemPerCPU: 100,
    },
    ...{
      MaxArraySize: 3,
      NodeName: 'node NodeAddr=127.0.0.1 CPUs=4 RealMemory=8000',
      PartitionName: 'quick Nodes=node Default=YES State=UP MaxTime=60',
    },
    ...changes,
  };
  fs.writeFileSync(
    path('slurm.conf'),
    Object.entries(settings)
      .map((pair) => `${pair.join('=')}\n`)
      .join(''),
  );
  const env = { SLURM_CONF: path('slurm.conf'), PATH: `${process.env.PATH}:/usr/sbin` };
  const run = (command, ...args) => start(command, args, { env });

  const files = { socket: 'munge', 'key-file': 'key', 'pid-file': 'munge.pid', 'seed-file': 'seed' };
  const daemons = [
    run('munged', '--foreground', '--force', ...Object.entries(files).map(([flag, name]) => `--${flag}=${path(name)}`)),
  ];
  const stop = async () => {
    for (const daemon of daemons.toReversed()) {
      daemon.child.kill();
      await daemon;
    }
  };
  try {
    await until(() => fs.existsSync(path('munge')), 'munge listens', 30);
    daemons.push(run('slurmctld', '-D'), run('slurmd', '-D', '-N', 'node'));
    await until(async () => (await run('sinfo', '-h', '-o', '%T')).text() === 'idle\n', 'the node is up', 60);
  } catch (error) {
    await stop();
    throw new Error((await Promise.all(daemons)).map(({ stderr }) => stderr).join('\n'), { cause: error });
  }
  return { env, run, stop };
}
