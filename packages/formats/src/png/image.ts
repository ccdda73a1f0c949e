// PNG as in the W3C's Portable Network Graphics specification.

/** A picture of at most 256 colours. */
export interface PaletteImage {
  readonly width: number;
  readonly height: number;
  /** Each pixel's place in the palette. Row-major: [y][x], from the top left. */
  readonly pixels: Uint8Array;
  /** [colour][red, green, blue, opacity], each from 0 to 255. */
  readonly palette: Uint8Array;
}

/** A picture or a depth map with 8 or 16 bits a sample. */
export interface SampleImage {
  readonly width: number;
  readonly height: number;
  /** 1: grey. 2: grey and opacity. 3: red, green and blue. 4: those and opacity. */
  readonly channels: number;
  /** Row-major: [y][x][channel], from the top left. */
  readonly samples: Uint8Array | Uint16Array;
}

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

export const PALETTE_TYPE = 3;

/** The colour type of an image of 1 to 4 channels. */
export const COLOR_TYPES: readonly number[] = [0, 4, 2, 6];
