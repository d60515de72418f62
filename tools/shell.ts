// Running other programs, for the project's tools.

/** The commands that start each runtime the package is proved on. */
export const RUNTIMES = {
  deno: [Deno.execPath()],
  node20: ["npx", "-y", "node@20"],
  node24: ["npx", "-y", "node@24"],
  node26: ["npx", "-y", "node@26"],
  bun: ["npx", "-y", "bun@1.4.5"],
} as const;

/** The flag that resolves the `@std` names without JSR. */
export const IMPORT_MAP = "--import-map=tests/compat/import_map.json";

/** Runs a command and returns its output. Throws, with the output, if it fails or `signal` stops it. */
export async function run(
  command: readonly string[],
  cwd?: string,
  signal?: AbortSignal,
): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(command[0], {
    args: command.slice(1),
    cwd,
    signal,
    env: { NO_COLOR: "1" },
    stdin: "null",
  }).output();
  const [out, err] = [stdout, stderr].map((b) => new TextDecoder().decode(b));
  if (!success) throw new Error(`${command.join(" ")} failed\n${out}${err}`);
  return out;
}

/** Runs a command with its output shown, and returns whether it succeeded. */
export async function runShown(
  command: readonly string[],
  cwd?: string,
): Promise<boolean> {
  const options = { args: command.slice(1), cwd, stdin: "null" } as const;
  return (await new Deno.Command(command[0], options).spawn().status).success;
}

/** The files below `folder` whose names end in `suffix`, sorted. */
export function filesIn(folder: string, suffix: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return filesIn(path, suffix);
    return name.endsWith(suffix) ? [path] : [];
  }).sort();
}

/** Calls `use` with a new folder, and removes the folder afterwards. */
export async function inTempDir<T>(
  use: (dir: string) => Promise<T>,
): Promise<T> {
  const dir = await Deno.makeTempDir({ prefix: "plinth-" });
  try {
    return await use(dir);
  } finally {
    await Deno.remove(dir, { recursive: true });
  }
}

/** Writes a generated file or, given --check, fails if `task` would change it. */
export function writeOrCheck(path: string, text: string, task: string): void {
  if (!Deno.args.includes("--check")) Deno.writeTextFileSync(path, text);
  else if (Deno.readTextFileSync(path) !== text) {
    console.error(
      `${path} is stale: run \`deno task ${task}\`, and read the difference`,
    );
    Deno.exitCode = 1;
  }
}
