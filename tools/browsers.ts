// Opens a page in each browser engine, with a new profile and no window.

/** How to start one browser. */
interface Browser {
  /** The environment variable that overrides `command`. */
  variable: string;
  command: string;
  /** Its arguments before the address, once it has set up the `profile` folder. */
  prepare(profile: string): string[];
  needsDisplay?: boolean;
}

/** These keep Firefox from asking anything of the network by itself. */
const FIREFOX_PREFERENCES = {
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.region.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "extensions.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
};

/** The browsers that the package is tried in. The commands are Debian's. */
export const BROWSERS: Record<string, Browser> = {
  Chromium: {
    variable: "CHROMIUM",
    command: "chromium",
    prepare: (profile) => [
      "--headless",
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      `--user-data-dir=${profile}`,
      // Chromium does not start as root with its sandbox on.
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
    ],
  },
  Firefox: {
    variable: "FIREFOX",
    command: "firefox-esr",
    prepare(profile) {
      const lines = Object.entries(FIREFOX_PREFERENCES)
        .map(([name, value]) => `user_pref("${name}", ${value});\n`);
      Deno.writeTextFileSync(`${profile}/user.js`, lines.join(""));
      return ["--headless", "--no-remote", "--profile", profile];
    },
  },
  WebKit: {
    variable: "WEBKIT",
    command: `/usr/lib/${Deno.build.arch}-linux-gnu/webkit2gtk-4.1/MiniBrowser`,
    prepare: () => [],
    needsDisplay: true,
  },
};

/** Starts an X server that shows nothing, and gives its name for `DISPLAY`. */
async function virtualDisplay(): Promise<{ name: string } & AsyncDisposable> {
  const server = new Deno.Command("Xvfb", {
    args: ["-displayfd", "1", "-nolisten", "tcp"],
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const { value } = await server.stdout.getReader().read();
  return {
    name: `:${new TextDecoder().decode(value).trim()}`,
    [Symbol.asyncDispose]: () => server[Symbol.asyncDispose](),
  };
}

/** Keeps `url` open in the browser `name` until there is a `result`. */
export async function visit(
  name: string,
  url: string,
  profile: string,
  result: Promise<string>,
): Promise<string> {
  const { variable, command, prepare, needsDisplay } = BROWSERS[name];
  await using display = needsDisplay ? await virtualDisplay() : undefined;
  const browser = new Deno.Command(Deno.env.get(variable) ?? command, {
    args: [...prepare(profile), url],
    env: { HOME: profile, ...display && { DISPLAY: display.name } },
    signal: AbortSignal.timeout(120_000),
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // Its helpers hold the pipes too, so this ends once the last of them has.
  const ended = browser.output();
  const text = await Promise.race([result, ended.then(() => undefined)]);
  if (text !== undefined) browser.kill();
  const { stderr } = await ended;
  if (text === undefined) {
    throw new Error(
      `${name} gave no result\n${new TextDecoder().decode(stderr)}`,
    );
  }
  return text;
}
