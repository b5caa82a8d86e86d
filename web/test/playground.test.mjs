// The playground, in Chromium. The screenshots go to web/screenshots.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import { launch, picture, png, rowsOf, save, scratch, serve, shell, web } from "./common.mjs";

const FILE = pathToFileURL(path.join(web, "site/index.html")).href;
const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = {
  viewport: { width: 360, height: 740 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

const OUTLINE = JSON.stringify({
  type: "Polygon",
  coordinates: [
    [
      [10, 50],
      [13, 49.5],
      [14, 51],
      [12, 52],
      [10, 50],
    ],
    [
      [12, 50.4],
      [13, 50.4],
      [12.4, 51.2],
      [12, 50.4],
    ],
  ],
});

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Opens the page as a plain file. The test fails if it throws, opens a dialog or asks for anything else. */
async function open(test, hash = "", device = DESKTOP, address = FILE) {
  const context = await browser.newContext(device);
  const page = await context.newPage();

  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => {
    if (![path.dirname(address), "blob:"].some((start) => request.url().startsWith(start))) {
      faults.push(request.url());
    }
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });

  await page.goto(address + hash);
  await settled(page);
  return page;
}

/** Waits until the worker is idle and the page is drawn. */
async function settled(page) {
  const frames = () =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  await frames();
  await page.locator("main[aria-busy=false]").waitFor();
  await frames();
}

const text = (page, selector) => page.locator(selector).first().textContent();
const says = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const shoot = (page, name) =>
  page.screenshot({ path: path.join(web, `screenshots/${name}.png`), fullPage: true });
const pixels = (page, selector) =>
  page
    .locator(selector)
    .first()
    .evaluate((canvas) => canvas.toDataURL());

/** How many pixels of each of some canvases have a colour. */
function countOfColour(page, selector, colour) {
  return page.locator(selector).evaluateAll(
    (canvases, colour) =>
      canvases.map((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const isMatch = (_, at) =>
          at % 4 === 0 && [...colour, 255].every((value, k) => Math.abs(data[at + k] - value) < 30);
        return data.filter(isMatch).length;
      }),
    colour,
  );
}

async function type(page, label, value) {
  const field = page.getByLabel(label, { exact: true }).filter({ visible: true });
  await field.fill(value);
  await field.press("Enter");
}

async function download(page, format) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: format }).click(),
  ]);
  return readFileSync(await file.path(), "utf8");
}

/** The CSV must be the points of the command that is shown, and as many as the page says. */
async function assertCommandMakesTheDownload(page, counter = "#status") {
  await settled(page);
  const { status, stderr } = shell(await text(page, "#command"));
  assert.equal(status, 0, stderr);

  const rows = rowsOf(await download(page, "CSV"));
  assert.deepEqual(rows, rowsOf(readFileSync(path.join(scratch, "points.csv"), "utf8")));
  assert.equal(parseInt((await text(page, counter)).replace(",", "")), rows.length);
  return rows;
}

async function drop(page, name, contents) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(contents)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Loads the address afresh, once the page has written it. */
async function reloadAt(page, pattern) {
  await page.waitForURL(pattern);
  await page.waitForTimeout(400);
  await page.reload();
  await settled(page);
}

const windowOf = async (page) =>
  /--window (\S+)/
    .exec(await text(page, "#command"))[1]
    .split(",")
    .map(Number);

test("the plane pans and zooms, and its address brings it back", async (test) => {
  const page = await open(test);
  await shoot(page, "plane");
  await assertCommandMakesTheDownload(page);
  const first = await windowOf(page);

  await page.mouse.move(800, 400);
  await page.mouse.down();
  await page.mouse.move(500, 450, { steps: 4 });
  await page.mouse.up();
  const dragged = await windowOf(page);
  assert.ok(dragged[0] > first[0] + 20 && dragged[1] > first[1] + 2);

  await page.mouse.wheel(0, -600);
  await page.getByLabel("Algorithm").selectOption("deterministic");
  await type(page, "Radius", "0.8");
  await type(page, "Seed", "18446744073709551615");
  const rows = await assertCommandMakesTheDownload(page);
  const [left, , right] = await windowOf(page);
  assert.ok(right - left < 30 && rows.length > 200);

  const [command, drawn] = [await text(page, "#command"), await pixels(page, "#plane canvas")];
  await reloadAt(page, /seed=18446744073709551615/);
  assert.equal(await text(page, "#command"), command);
  assert.equal(await pixels(page, "#plane canvas"), drawn);
  await shoot(page, "plane-near");
});

test("the plane works far out, and zoomed out as far as it goes", async (test) => {
  const page = await open(test, "#x=9e10&y=-5e10&span=1e9");
  assert.ok((await assertCommandMakesTheDownload(page)).length > 50_000);
  await shoot(page, "plane-far");
});

test("a polygon is drawn and changed with the mouse", async (test) => {
  const page = await open(test, "#view=shape");
  await shoot(page, "polygon");
  await page.getByRole("button", { name: "New polygon" }).click();
  assert.ok(await page.getByRole("button", { name: "CSV" }).isDisabled());

  // Its edges cross.
  const canvas = page.locator("#shape canvas");
  for (const [x, y] of [
    [150, 100],
    [750, 500],
    [750, 100],
    [150, 500],
  ]) {
    await canvas.click({ position: { x, y } });
  }
  const before = await assertCommandMakesTheDownload(page);

  await canvas.hover({ position: { x: 152, y: 497 } });
  await page.mouse.down();
  await canvas.hover({ position: { x: 800, y: 50 } });
  await page.mouse.up();
  const rows = await assertCommandMakesTheDownload(page);
  assert.notEqual(rows.length, before.length);

  await reloadAt(page, /polygon=/);
  assert.deepEqual(await assertCommandMakesTheDownload(page), rows);
});

test("the SVG has a circle for each point, upright", async (test) => {
  const page = await open(test, "#view=shape&polygon=0,0,60,0,0,30&radius=2");
  const rows = await assertCommandMakesTheDownload(page);

  const circles = await page.evaluate(
    (svg) => {
      const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
      return Array.from(parsed.querySelectorAll("circle"), ({ cx, cy }) => [
        cx.baseVal.value,
        cy.baseVal.value,
      ]);
    },
    await download(page, "SVG"),
  );

  assert.equal(circles.length, rows.length);
  for (const [index, [x, y]] of rows.entries()) {
    const expected = [x + 0.5, 30.5 - y].map((length) => (length * 1000) / 60);
    assert.ok(Math.hypot(circles[index][0] - expected[0], circles[index][1] - expected[1]) < 0.01);
  }
});

test("a dropped outline is filled, and is asked for again by its address", async (test) => {
  const page = await open(test);
  await drop(page, save("my land.geojson", OUTLINE), OUTLINE);
  await says(page, "#status", "in my land.geojson");
  await type(page, "Radius", "0.04");
  const rows = await assertCommandMakesTheDownload(page);
  await shoot(page, "outline");

  await reloadAt(page, /outlineRadius=0.04/);
  await says(page, "#status", "Drop my land.geojson here again");
  await page.locator("#chooser").setInputFiles(path.join(scratch, "my land.geojson"));
  await says(page, "#status", "points in");
  assert.deepEqual(await assertCommandMakesTheDownload(page), rows);
});

test("a dropped picture is stippled as the command would", async (test) => {
  const page = await open(test, "#algorithm=deterministic&count=6000");
  const ball = readFileSync(path.join(web, "../docs/pictures/ball.png"));

  const jpeg = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 40 });
    const context = canvas.getContext("2d");
    context.fillStyle = "orange";
    context.fillRect(5, 7, 40, 20);
    return canvas.toDataURL("image/jpeg").split(",")[1];
  });

  for (const [name, bytes] of [
    ["a.png", png(picture())],
    ["b.jpg", Buffer.from(jpeg, "base64")],
    ["ball.png", ball],
  ]) {
    await drop(page, save(name, bytes), bytes);
    await says(page, "#status", `in ${name}`);
    assert.equal((await assertCommandMakesTheDownload(page)).length, 6000);
  }
  await shoot(page, "stipple");
});

test("names, contents and addresses stay text", async (test) => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await open(test, `#view=shape&radius=${markup}&${markup}=1&file=${markup}`);
  await says(page, "#problem", `radius is "${markup}"`);
  await says(page, "#status", `Drop ${markup} here`);

  const name = `-${markup} '; touch run; '$(touch run)".wkt`;
  await drop(page, save(name, OUTLINE), OUTLINE);
  await says(page, "#status", `in ${name}`);
  await assertCommandMakesTheDownload(page);
  assert.ok(!existsSync(path.join(scratch, "run")));

  await drop(page, "bad.json", JSON.stringify({ type: markup }));
  await says(page, "#problem", /bad\.json: .*<img src=x/);
  assert.equal(await page.locator("img").count(), 0);
});

test("what cannot be done is explained, and the page goes on", async (test) => {
  const page = await open(test, "#view=shape");

  for (const [label, value, message] of [
    ["Radius", "-1", "it must be a number above zero"],
    ["Radius", "0.001", "at most 200,000 points"],
    ["Seed", "1.5", "it must be a whole number"],
  ]) {
    await type(page, label, value);
    await says(page, "#problem", message);
  }
  for (const [name, contents, message] of [
    ["empty.wkt", "", "empty.wkt: "],
    ["land.zip", "PK\x03\x04", "reads no Shapefiles"],
    ["short.png", png(picture()).subarray(0, 90), "damaged or cut short"],
    ["knot.wkt", "POLYGON ((0 0, 3 2, 3 0, 0 2, 0 0))", "tick Repair"],
  ]) {
    await drop(page, save(name, contents), contents);
    await says(page, "#problem", message);
  }

  // The seed is still wrong, so its complaint stays until it is corrected.
  await says(page, "#problem", "it must be a whole number");
  await type(page, "Seed", "2");
  await says(page, "#problem", "tick Repair");

  await page.getByLabel("Repair").check();
  await assertCommandMakesTheDownload(page);
  assert.equal(await text(page, "#problem"), "");
});

test("a complaint moves nothing, and goes with its cause", async (test) => {
  const page = await open(test, "#view=shape&radius=abc");
  await says(page, "#problem", "in the address, radius");
  const place = await page.locator("#shape canvas").boundingBox();

  await page.evaluate(() => (location.hash = "#view=shape&radius=2"));
  await says(page, "#command", "--radius 2");
  assert.equal(await text(page, "#problem"), "");
  assert.deepEqual(await page.locator("#shape canvas").boundingBox(), place);
});

test("a polygon that would be out of sight is refused", async (test) => {
  const page = await open(test, "#view=shape&polygon=200,0,300,0,200,50");
  await says(page, "#problem", "within 100 by 70");
});

test("an algorithm comes back after a view that lacks it", async (test) => {
  const page = await open(test, "#view=compare&algorithm=voronoi");

  await page.getByLabel("Plane", { exact: true }).check();
  await says(page, "#command", "--algorithm fast-simple");

  await page.getByLabel("Compare", { exact: true }).check();
  await says(page, "#command", "--algorithm voronoi");
});

test("the page answers during a long job, and gives it up when it is no longer wanted", async (test) => {
  const page = await open(test, "#count=200000");
  const [worker] = page.workers();
  const stopped = new Promise((resolve) => worker.once("close", resolve));

  await drop(page, "large.png", png(picture(600, 400)));
  await says(page, "#command", "--count 200000");
  await type(page, "Dots", "500");

  await stopped;
  await says(page, "#status", "500 points in large.png");
});

test("two algorithms stand side by side, with their holes and their spectra", async (test) => {
  const page = await open(test, "#view=compare");
  const [exact, inexact] = await page.locator(".findings").allTextContents();
  assert.match(
    exact,
    /no room for more\. Closest pair: 1\.00 radii\. Deepest hole: (0\.9\d|1\.00) radii/,
  );
  assert.match(inexact, /room for \d+ more/);

  const [none, some] = await countOfColour(page, ".points", [0xd3, 0x36, 0x1e]);
  assert.ok(none === 0 && some > 50, `${none} and ${some}`);
  await assertCommandMakesTheDownload(page, ".findings");
  await shoot(page, "compare");

  // Poisson-disk points have little power at low frequencies, and white noise has its full share.
  await page.getByLabel("Compared with").selectOption("white");
  await settled(page);
  const middles = await page
    .locator(".power")
    .evaluateAll((canvases) =>
      canvases.map(
        (canvas) =>
          canvas.getContext("2d").getImageData(canvas.width / 2 + 5, canvas.height / 2 + 5, 1, 1)
            .data[0],
      ),
    );
  assert.ok(middles[0] < 25 && middles[1] > 50, `${middles}`);
});

test("every algorithm can be compared", async (test) => {
  const page = await open(test, "#view=compare&radius=2");
  const names = await page.locator("#other option").allTextContents();
  assert.ok(names.length >= 15);

  for (const name of names) {
    await page.getByLabel("Compared with").selectOption(name);
    await settled(page);
    assert.match(await text(page, ".panel:last-child .findings"), /^\d+ points/, name);
    assert.equal(await text(page, "#problem"), "", name);
  }
});

test("the arrival plays and pauses, and a cell shows its chocks and triangles", async (test) => {
  const page = await open(test, "#view=compare&algorithm=deterministic");
  const arrived = () => page.locator("#shown").evaluate((slider) => slider.valueAsNumber);

  await page.getByRole("button", { name: "Play" }).click();
  await page.waitForFunction(() => Math.abs(document.querySelector("#shown").value - 60) < 50);
  await page.getByRole("button", { name: "Pause" }).click();
  const paused = await arrived();
  await page.waitForTimeout(200);
  assert.equal(await arrived(), paused);

  await page.locator("#shown").fill("0");
  await page
    .locator(".points")
    .first()
    .click({ position: { x: 3, y: 3 } });
  await says(
    page,
    "#cell-text",
    "Column 1, row 29 of deterministic. 100% of it is free, in 0 chocks and 2 triangles.",
  );
  await page.locator("#shown").press("End");
  await says(page, "#cell-text", "It is covered");

  await page.locator("#shown").fill("90");
  await page.locator(".points").first().focus();
  for (
    let step = 0;
    !/ [1-9]\d(\.\d)?% .* in [4-9] chocks/.test(await text(page, "#cell-text"));
    step++
  ) {
    assert.ok(step < 35, "no cell on the way is cut by two disks");
    await page.keyboard.press(step % 5 ? "ArrowRight" : "ArrowDown");
    await settled(page);
  }

  // The colours of the pieces must take the share of the square that the text gives.
  const share = parseFloat(/([\d.]+)%/.exec(await text(page, "#cell-text"))[1]) / 100;
  const [chocks] = await countOfColour(page, "#cell canvas", [0xf0, 0xa0, 0x30]);
  const [triangles] = await countOfColour(page, "#cell canvas", [0x6d, 0xb3, 0xe8]);
  const side = (await page.locator("#cell canvas").evaluate((canvas) => canvas.width)) / 1.2;
  assert.ok(
    chocks > 0 && Math.abs((chocks + triangles) / side ** 2 - share) < 0.03,
    `${chocks} and ${triangles}`,
  );

  const caption = await text(page, "#cell-text");
  await reloadAt(page, /shown=90&cell=/);
  assert.equal(await text(page, "#cell-text"), caption);
  await shoot(page, "cell");
});

test("the keyboard alone pans, draws a polygon and copies the command", async (test) => {
  const address = `${await serve(path.join(web, "site"), test)}/index.html`;
  const page = await open(
    test,
    "",
    { ...DESKTOP, permissions: ["clipboard-read", "clipboard-write"] },
    address,
  );

  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
    }
  };
  const tabTo = async (selector, key = "Tab") => {
    for (
      let step = 0;
      !(await page.locator(selector).evaluate((found) => found.matches(":focus")));
      step++
    ) {
      assert.ok(step < 20, `${selector} is out of reach`);
      await press(key);
    }
  };

  await tabTo("#plane canvas");
  await press("ArrowRight", "+");
  const [left, , right] = await windowOf(page);
  assert.deepEqual([left, right], [-27, 45]);

  await tabTo("[value=plane]", "Shift+Tab");
  await press("ArrowRight");
  await tabTo("#new-polygon");
  await press(
    "Enter",
    "Enter",
    ...Array(9).fill("ArrowLeft"),
    "Enter",
    ...Array(6).fill("ArrowUp"),
    "Enter",
  );
  await press("ArrowUp", "Enter", "Backspace");
  await settled(page);
  await shoot(page, "keyboard");

  await tabTo("#copy");
  await press("Enter");
  await says(page, "#copy", "Copied");
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^echo 'POLYGON \(\(50 36, 32 36, 32 48, 50 36\)\)' \| chockfull sample /,
  );
});

test("every view fits a phone, and two fingers zoom", async (test) => {
  const views = { plane: "", shape: "", compare: "&shown=90&cell=0,12,14" };

  for (const [view, more] of Object.entries(views)) {
    const page = await open(test, `#view=${view}${more}`, PHONE);
    assert.equal(
      await page.evaluate(() => document.documentElement.scrollWidth),
      PHONE.viewport.width,
      view,
    );
    await shoot(page, `phone-${view}`);
  }

  const page = await open(test, "", PHONE);
  const { y } = await page.locator("#plane canvas").boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const [type, apart] of [
    ["touchStart", 40],
    ["touchMove", 60],
    ["touchMove", 80],
  ]) {
    const touchPoints = [-1, 1].map((side) => ({ x: 180 + side * apart, y: y + 100 }));
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await settled(page);

  const [, bottom, , top] = await windowOf(page);
  assert.ok(Math.abs(top - bottom - 45) < 1, `${top - bottom}`);
});
