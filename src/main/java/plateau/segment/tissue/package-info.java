/** Tissue classes in an MRI, and the fit of their shading. */
@plateau.grid.Internal
package plateau.segment.tissue;
