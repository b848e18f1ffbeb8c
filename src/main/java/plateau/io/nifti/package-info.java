/** NIfTI-1 and NIfTI-2. */
@plateau.grid.Internal
package plateau.io.nifti;
