// Firefox and WebKit, as they are installed, through WebDriver. Playwright drives only its own builds of them.

import { spawn } from "node:child_process";
import { once } from "node:events";

import { Builder } from "selenium-webdriver";
import firefox from "selenium-webdriver/firefox.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

import { eventually } from "./workbench.js";

async function startFirefox() {
  const options = new firefox.Options().addArguments("-headless").setBinary(process.env.FIREFOX ?? "/usr/bin/firefox-esr");
  options.setPreference("intl.accept_languages", "en-GB");
  const service = new firefox.ServiceBuilder(process.env.GECKODRIVER ?? "geckodriver").setLoopback(true);
  const driver = await new Builder().forBrowser("firefox").setFirefoxOptions(options).setFirefoxService(service).build();
  return { driver, stop: () => driver.quit() };
}

/** WebKitGTK has no headless mode, so it gets a screen of its own. */
async function startWebKit() {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const [display] = await once(screen.stdout, "data");
  const port = await findFreePort("127.0.0.1");
  const env = { ...process.env, DISPLAY: `:${parseInt(display)}`, LANGUAGE: "en", LC_ALL: "C.UTF-8", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const server = spawn(process.env.WEBKIT_DRIVER ?? "WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore" });
  const end = () => [server, screen].forEach((child) => child.kill());
  try {
    await eventually(() => fetch(`http://127.0.0.1:${port}/status`));
    const driver = await new Builder().usingServer(`http://127.0.0.1:${port}`).withCapabilities({ browserName: "MiniBrowser" }).build();
    return { driver, stop: () => driver.quit().finally(end) };
  } catch (error) {
    end();
    throw error;
  }
}

export const ENGINES = [
  { name: "Firefox", start: startFirefox },
  { name: "WebKit", start: startWebKit, skip: process.platform !== "linux" && "WebKitGTK runs on Linux only" },
];
