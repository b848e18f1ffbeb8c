/** PNG and JPEG. */
@plateau.grid.Internal
package plateau.io.raster;
