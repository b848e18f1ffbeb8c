/** The typed entry: start at {@link plateau.Plateau}. */
package plateau;
