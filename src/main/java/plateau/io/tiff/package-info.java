/** TIFF, with the metadata of ImageJ and of OME. */
@plateau.grid.Internal
package plateau.io.tiff;
