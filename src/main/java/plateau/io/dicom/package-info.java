/** DICOM files, and the series that they form. */
@plateau.grid.Internal
package plateau.io.dicom;
