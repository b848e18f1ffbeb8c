/**
 * The shape and the intensities of labelled objects. In a plane they are defined as ImageJ's
 * Measure defines them on the objects' ROIs.
 */
@plateau.grid.Internal
package plateau.measure;
