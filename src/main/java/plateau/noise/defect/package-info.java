/**
 * Pixels that hold no measurement: padding, and hot and dead pixels. An image is read through a
 * {@link plateau.noise.defect.Repair}, so that no estimate and no solver ever sees them.
 *
 * <pre>{@code
 * Hyperstack repaired = image.through(new Repair(paddingByChannel, outliersByChannel));
 * }</pre>
 */
@plateau.grid.Internal
package plateau.noise.defect;
