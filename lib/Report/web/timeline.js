// The passes that changed a function, and what the chosen one is for.

/** @param {Version} version */
function makeTally({ rows, isFirst }) {
  if (isFirst) return [];
  return [["+", "gain", "+"], ["-", "loss", "−"]].flatMap(([mark, className, sign]) => {
    const count = rows.filter((row) => row.mark === mark).length;
    return count ? [make("span", className, sign + count)] : [];
  });
}

/** @param {Unit} unit @param {Version | undefined} chosen */
function makeSteps(unit, chosen) {
  return [...unit.versions, undefined].flatMap((version, position) => {
    const step = makeButton("step", () => update({ position }),
      ...(version ? [version.step.pass, ...makeTally(version)] : ["result"]));
    step.title = version?.step.purpose ?? "Every IR as its last pass left it";
    step.tabIndex = -1;
    step.setAttribute("aria-current", String(version === chosen));
    return version?.isFirst ? [make("span", "stage", irTitles.get(version.step.ir) ?? ""), step] : [step];
  });
}

/**
 * What the passes said about this function; at the end, what they could not do.
 * @param {Unit} unit @param {Version | undefined} version
 */
function makeRemarks(unit, version) {
  return (version ? [version.step] : data.steps).flatMap(({ pass, remarks }) => remarks
    .filter(({ missed, place }) => framesAt(place)[0]?.owner === unit.name && (version || missed))
    .sort((a, b) => framesAt(a.place)[0].line - framesAt(b.place)[0].line)
    .map(({ missed, place, message }) => {
      const frames = framesAt(place);
      const item = make("li", "line", make("b", missed ? "loss" : "gain", `${pass}, line ${frames[0].line}: `), message);
      lineOf.set(item, { text: "", frames });
      return item;
    }));
}

/** @param {Unit} unit @param {Version | undefined} version */
function showTimeline(unit, version) {
  fill(byId("steps"), makeSteps(unit, version));
  document.querySelector(".step[aria-current=true]")?.scrollIntoView({ block: "nearest" });

  const restart = data.restarts.length ? ` The compiler started over: ${data.restarts.at(-1)}.` : "";
  const purpose = version ? ` after ${version.step.pass}: ${version.step.purpose}.`
    : `: ${unit.versions.length} of ${data.steps.length} passes changed it. Step through them with ← and →.${restart}`;
  byId("purpose").replaceChildren(make("b", "", unit.name), purpose);
  fill(byId("remarks"), makeRemarks(unit, version));
}
