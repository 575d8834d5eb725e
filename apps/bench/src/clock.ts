/** The CPU seconds of all of this process's threads. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1024;

export function stopwatch(): () => { cpu: number; wall: number } {
  const [cpu, wall] = [cpuSeconds(), performance.now()];
  return () => ({ cpu: cpuSeconds() - cpu, wall: (performance.now() - wall) / 1000 });
}
