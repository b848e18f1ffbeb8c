/** What a dialog does on its image while it is open: the mouse, and the work behind it. */
@plateau.grid.Internal
package plateau.imagej.guide;
