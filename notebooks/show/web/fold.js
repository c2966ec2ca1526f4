// Which nodes of a tree are drawn, and where.
/* exported FoldedTree */

const wholeUpTo = 41; // nodes that are drawn without folding
const openAtFirst = 3; // further nodes that start open in a larger tree
const shortChain = 5; // nodes in a row that are not worth folding
const opensBy = 8; // nodes of a chain that one click shows

class FoldedTree {
  /** @param {SearchTree} tree */
  constructor(tree) {
    /** @type {Map<number, Linked>} */
    this.byID = new Map();
    for (const node of tree.nodes) {
      const linked = { ...node, above: this.byID.get(node.parent), children: [], size: 1, toBest: false };
      linked.above?.children.push(linked);
      this.byID.set(node.id, linked);
    }
    const nodes = [...this.byID.values()];
    for (const node of nodes.toReversed()) if (node.above) node.above.size += node.size;
    for (let node = this.byID.get(tree.best); node; node = node.above) node.toBest = true;
    this.root = nodes[0];
    this.isSmall = nodes.length <= wholeUpTo;
    const branched = nodes.filter((node) => node.children.length > 0 && !node.toBest);
    /** The nodes whose children are drawn, besides those on the way to the best solution. */
    this.open = new Set(this.isSmall ? branched : branched.slice(0, tree.best > 0 ? 0 : openAtFirst));
    /** The nodes that no chain may hide. */
    this.kept = new Set([this.root, ...nodes.filter((node) => node.toBest).slice(0, 3)]);
    this.selected = this.root;
  }

  /** @param {Linked} node */
  isOpen(node) {
    return node.children.length > 0 && (this.open.has(node) || this.mustStayOpen(node));
  }

  /** @param {Linked} node */
  mustStayOpen(node) {
    return node.toBest && (node === this.root || node.children.some((child) => child.toBest));
  }

  /** @param {Linked} node */
  select(node) {
    this.selected = node;
    for (let above = node.above; above; above = above.above) this.open.add(above);
  }

  /** @param {Linked} node */
  toggle(node) {
    this.select(node);
    if (!this.open.delete(node)) this.open.add(node);
  }

  /** @param {Linked[]} chain */
  openChain(chain) {
    for (const node of chain.slice(0, opensBy)) this.kept.add(node);
  }

  /**
   * Returns the nodes from this one down that each lead on through one open child alone.
   * @param {Linked} first
   */
  chainFrom(first) {
    const chain = [];
    const isNearSelected = (/** @type {Linked} */ node) => node === this.selected || node.children.includes(this.selected);
    for (let node = first; !this.isSmall && this.isOpen(node) && !this.kept.has(node) && !isNearSelected(node); ) {
      const onward = node.children.filter((child) => this.isOpen(child) || child.toBest);
      if (onward.length !== 1) break;
      chain.push(node);
      node = onward[0];
    }
    return chain;
  }

  /**
   * @param {Linked} node
   * @param {number} depth
   * @returns {Shown}
   */
  shown(node, depth) {
    const chain = this.chainFrom(node);
    if (chain.length <= shortChain) {
      return { node, depth, x: 0, children: this.isOpen(node) ? node.children.map((child) => this.shown(child, depth + 1)) : [] };
    }
    const [next] = chain.splice(-1); // so that a node follows the fold, and not another fold
    return { node, chain, depth, x: 0, children: [this.shown(next, depth + 1)] };
  }

  /** Returns what is drawn, parents first, with the leftmost at x = 0 and neighbours 1 apart. */
  layOut() {
    const top = this.shown(this.root, 0), all = [top];
    top.x = -Math.min(...pack(top).map(([left]) => left));
    for (const parent of all) {
      for (const child of parent.children) {
        child.x += parent.x;
        all.push(child);
      }
    }
    return all;
  }
}

/**
 * Pushes the children's subtrees as close together as their outlines allow, after Reingold
 * and Tilford (1981). Each child's x is then its offset from the parent, which stands above
 * the one child that goes on, so that a dive runs straight down, or else between them all.
 * @param {Shown} parent
 * @returns {[number, number][]} the leftmost and rightmost x at each depth
 */
function pack(parent) {
  /** @type {[number, number][]} */
  const below = [];
  for (const child of parent.children) {
    const outline = pack(child);
    outline.forEach(([left], depth) => {
      if (depth < below.length) child.x = Math.max(child.x, below[depth][1] + 1 - left);
    });
    outline.forEach(([left, right], depth) => (below[depth] = [below[depth]?.[0] ?? left + child.x, right + child.x]));
  }
  const onward = parent.children.filter((child) => child.children.length > 0);
  const centre = onward.length === 1 ? onward[0].x : (parent.children.at(-1)?.x ?? 0) / 2;
  for (const child of parent.children) child.x -= centre;
  return [[0, 0], ...below.map(([left, right]) => /** @type {[number, number]} */ ([left - centre, right - centre]))];
}
