/** The fields of a dialog, made from a command's parameters. */
@plateau.grid.Internal
package plateau.imagej.form;
