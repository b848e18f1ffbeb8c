/** A microscope's settings, as a file states them, and its point spread function. */
@plateau.grid.Internal
package plateau.optics;
