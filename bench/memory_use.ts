// Measures this process's memory. Needs Linux, and V8's --expose-gc.

const { gc } = globalThis as unknown as { gc(): void };

/** Array buffers are released after the collection that finds them dead. */
async function collect(): Promise<void> {
  for (let i = 0; i < 3; i++) {
    gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

function status(field: string): number {
  const text = Deno.readTextFileSync("/proc/self/status");
  return 1024 * Number(text.match(`${field}:\\s+(\\d+)`)![1]);
}

/** How many bytes the resident memory rises above its level before `run`. */
export async function peakRise(run: () => unknown): Promise<number> {
  await collect();
  // This sets the recorded peak to the present level.
  Deno.writeTextFileSync("/proc/self/clear_refs", "5");
  const before = status("VmRSS");
  await run();
  return Math.max(status("VmHWM") - before, 0);
}

const kept: unknown[] = [];

/** The bytes of heap and array buffers that the result of `make` keeps alive. */
export async function retained(make: () => unknown): Promise<number> {
  const inUse = async () => {
    await collect();
    const { heapUsed, external } = Deno.memoryUsage();
    return heapUsed + external;
  };
  const before = await inUse();
  kept.push(make());
  return await inUse() - before;
}
