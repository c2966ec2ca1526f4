// The data that package show writes into a figure, and what the scripts expect of the page.

type Chart = import("echarts").ECharts;
declare const echarts: typeof import("echarts");
declare const figureStyle: string;

// These two come from option.js and draw.js.
declare function chartOption(figure: Pick<Figure, "frames">, step: number): Option;
declare function hoverText(point: { name?: string }): HTMLElement | "";

// These two come from Go's loader and from the engine.
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
interface Window {
  bnpPackedEngine: string;
  bnpEngine?: Promise<void>;
  bnpPlay(game: string): string;
}

interface Figure {
  title: string;
  height: number;
  frames: Option[];
  gap?: [number, number];
  explorer?: { tree: SearchTree; details: string; byIteration: boolean };
  game?: { game: Game; first: View; picture: View; engine?: string };
}

// The part of an ECharts option that the scripts read or change.
interface Option {
  xAxis: Axis[];
  yAxis: Axis[];
  grid: { top: string | number; left?: number; right?: number; bottom?: string | number }[];
  legend: { data?: string[] | null; type?: string; top?: string | number; textStyle?: { color: string }; inactiveColor?: string };
  series: Series[];
  tooltip?: { trigger: string; confine: boolean; formatter: typeof hoverText };
  dataZoom?: object[];
  graphic?: { style: { fill: string } }[];
}
interface Axis {
  type?: string;
  name?: string;
  data?: string[];
  min?: number;
  max?: number;
  nameLocation?: string;
  nameGap?: number;
  nameTextStyle?: object;
  axisLabel?: object;
  axisLine?: object;
  splitLine?: object;
}
interface Series {
  step?: string;
  z?: number;
  type: string;
  name?: string;
  color?: string;
  data: Point[];
  symbol?: string;
  symbolSize?: number;
  lineStyle?: { width: number; type: string };
  markArea?: object;
}
interface Point {
  name?: string;
  value: (number | "-")[];
  label?: { formatter: string; position: string; color: string; backgroundColor?: string };
  itemStyle?: { color?: string; borderColor?: string };
}

interface SearchTree {
  nodes: SearchNode[];
  best: number;
  steps: number;
}
interface SearchNode {
  id: number;
  parent: number;
  decision?: string;
  fate: string;
  born: number;
  closed: number;
  firstBound?: string;
  bound?: string;
  value?: string;
  turn?: number;
  iterations?: [number, number];
  omitted?: number;
}
interface Details {
  why: string;
  tables?: Table[];
}
interface Table {
  title: string;
  header: string[];
  rows: string[][];
}

// A node with its links, and the number of nodes from it down.
interface Linked extends SearchNode {
  above?: Linked;
  children: Linked[];
  size: number;
  toBest: boolean;
}
// A node as it is drawn, or a chain of nodes that is drawn as one.
interface Shown {
  node: Linked;
  chain?: Linked[];
  children: Shown[];
  x: number;
  depth: number;
}
// An SVG element, for the page or for a picture.
interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  children: (Shape | string)[];
}

interface Pair {
  R: number;
  S: number;
}
interface Game {
  pricer?: { capacity: number; sizes: number[]; added: number[][] | null; draft: number[] | null };
  brancher?: { capacity: number; sizes: number[]; turns: { node: number; pair?: Pair }[] | null };
  price?: { range: [number, number]; at: number | null; found: number[] | null };
}
interface View {
  error?: string;
  status: string;
  done: boolean;
  plot?: Plot;
  tables?: Table[];
  pricer?: { duals: string[]; draft: string; canAdd: boolean; best: number[] };
  brancher?: { tree: SearchTree; details: Record<number, Details>; last: number; pairs: { pair: Pair; label: string }[]; open: number[] };
  price?: { at: number; found: number[]; next: number };
}
interface Plot {
  x: string;
  y: string;
  xRange: [number, number];
  yRange: [number, number];
  lines: { name: string; colour: "blue" | "green" | "orange" | "grey"; style: string; points: [number, number][] }[];
}
