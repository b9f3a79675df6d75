/** A block whose ramps would pass the cap of one of its cells is cut into bands that cannot. */
import type { Block } from './blocks.ts';

/** Within a band, the cells' caps differ by at most this factor. */
const BAND = 1.2;

/** Cuts a block into parts whose caps keep every cell within its own. */
export function bandsOf(block: Block): Block[] {
  const bands: Block[] = [];
  let reached = 0;
  let highest = 0;
  const open = (piece: number, offset: number, length: number, cap: number, binding: number) => {
    bands.push({ ...block, piece, offset, length, cap, binding, exitCap: Infinity, slowCells: [] });
    highest = cap;
  };
  const add = (piece: number, offset: number, length: number, cap: number, binding: number) => {
    const last = bands.at(-1);
    reached += length;
    if (!last || Math.max(highest, cap) > BAND * Math.min(last.cap, cap)) {
      return open(piece, offset, length, cap, binding);
    }
    last.length += length;
    highest = Math.max(highest, cap);
    if (cap < last.cap) [last.cap, last.binding] = [cap, binding];
  };
  // A free part starts where the last slow cell ended, which may be past the end of that piece.
  let { piece, offset } = block;
  const addFree = (until: number) => {
    const length = until - reached;
    if (length > 1e-14 * block.length) add(piece, offset, length, block.cap, block.binding);
  };
  for (const { cell, at } of block.slowCells) {
    addFree(at);
    add(cell.piece, cell.offset, cell.length, Math.min(cell.cap, block.cap), cell.binding);
    piece = cell.piece;
    offset = cell.offset + cell.length;
  }
  addFree(block.length);
  bands[bands.length - 1].exitCap = block.exitCap;
  return bands;
}
