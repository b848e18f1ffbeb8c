/**
 * What all formats are built on: checked reads, cached chunks, codecs, palettes and rows of pixels.
 */
@plateau.grid.Internal
package plateau.io.raw;
