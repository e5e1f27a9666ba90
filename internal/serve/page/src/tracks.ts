// The geometry of railroad diagrams. A track is entered at the left and left at the right, on one horizontal line.

import { svg } from "./dom";

export interface Track {
  width: number;
  /** How far it reaches above its line, and below it. */
  above: number;
  below: number;
  draw(x: number, y: number): SVGElement[];
}

// In pixels.
const radius = 8;
const gapAcross = 12;
const gapDown = 8;
const boxHeight = 26;

function rail(path: string): SVGElement {
  return svg("path", { d: path });
}

export const straight: Track = { width: 0, above: 0, below: 0, draw: () => [] };

/** A box with a text, inside a wrapper that gives it its looks and its behaviour. */
export function station(text: string, textWidth: number, rounding: number, wrapper: SVGElement): Track {
  const padding = 10;
  const width = Math.ceil(textWidth) + 2 * padding;
  const half = boxHeight / 2;
  const draw = (x: number, y: number) => {
    const box = svg("rect", { x, y: y - half, width, height: boxHeight, rx: rounding });
    wrapper.replaceChildren(box, svg("text", { x: x + width / 2, y }, text));
    return [wrapper];
  };
  return { width, above: half, below: half, draw };
}

export function series(tracks: Track[]): Track {
  const width = tracks.reduce((sum, track) => sum + track.width + gapAcross, 0) - gapAcross;
  const draw = (x: number, y: number) => {
    const drawn: SVGElement[] = [];
    let left = x;
    for (const track of tracks) {
      if (left > x) {
        drawn.push(rail(`M${left - gapAcross} ${y}h${gapAcross}`));
      }
      drawn.push(...track.draw(left, y));
      left += track.width + gapAcross;
    }
    return drawn;
  };
  return {
    width: Math.max(width, 0),
    above: Math.max(0, ...tracks.map((track) => track.above)),
    below: Math.max(0, ...tracks.map((track) => track.below)),
    draw,
  };
}

/** Gives the rail that leaves the line at a point, and ends two radii to one side and some way down or up. */
function bend(x: number, y: number, side: number, drop: number): string {
  const across = side * radius;
  const down = Math.sign(drop) * radius;
  if (drop === 0) {
    return `M${x} ${y}h${2 * across}`;
  }
  return `M${x} ${y}q${across} 0 ${across} ${down}v${drop - 2 * down}q0 ${down} ${across} ${down}`;
}

/** Stacks alternatives, with the one at the place `main` on the line. */
export function parallel(tracks: Track[], main: number): Track {
  const inner = tracks.reduce((widest, track) => Math.max(widest, track.width), 0);
  const width = inner + 4 * radius;

  // Neighbours are at least two radii apart, which a bend needs.
  let level = 0;
  const levels = tracks.map((track, place) => {
    const previous = tracks[place - 1];
    level += previous ? Math.max(2 * radius, previous.below + gapDown + track.above) : 0;
    return level;
  });
  const mainLevel = levels[main] ?? 0;

  const draw = (x: number, y: number) =>
    tracks.flatMap((track, place) => {
      const drop = (levels[place] ?? 0) - mainLevel;
      const entry = rail(bend(x, y, 1, drop));
      const exit = rail(`${bend(x + width, y, -1, drop)}h${track.width - inner}`);
      return [entry, exit, ...track.draw(x + 2 * radius, y + drop)];
    });
  return {
    width,
    above: mainLevel + (tracks[0]?.above ?? 0),
    below: level - mainLevel + (tracks.at(-1)?.below ?? 0),
    draw,
  };
}

/** Makes a whole diagram, which starts at a dot and ends at a bar. */
export function diagram(track: Track): SVGSVGElement {
  const margin = 8;
  const lead = 16;
  const y = margin + track.above;
  const end = margin + lead + track.width;
  const width = end + lead + margin;
  const height = y + track.below + margin;
  const picture = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    rail(`M${margin} ${y}h${lead}M${end} ${y}h${lead}m0 -6v12`),
    svg("circle", { cx: margin, cy: y, r: 4 }),
  );
  for (const element of track.draw(margin + lead, y)) {
    picture.append(element);
  }
  return picture;
}
