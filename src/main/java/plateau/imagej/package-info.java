/**
 * The bridge to ImageJ: one {@link plateau.imagej.Bridge} gives every command its dialog, macro
 * keys and recorder line, and turns its outputs into images, ROIs, tables and plots.
 *
 * <pre>{@code
 * IJ.run(image, "TV Denoise...", "strength=20 mode=2d");
 * }</pre>
 */
@plateau.grid.Internal
package plateau.imagej;
