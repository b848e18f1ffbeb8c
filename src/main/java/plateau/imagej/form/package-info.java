/** A dialog's text, and its fields, which are made from a command's parameters. */
@plateau.grid.Internal
package plateau.imagej.form;
