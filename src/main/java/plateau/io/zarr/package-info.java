/** Zarr arrays, and the OME-NGFF metadata of their groups. */
@plateau.grid.Internal
package plateau.io.zarr;
