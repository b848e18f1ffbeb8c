/** What the build runs. It is in no jar. */
@plateau.grid.Internal
package plateau.release;
