/** Reading through the user's own Bio-Formats what Plateau has no reader for. */
@plateau.grid.Internal
package plateau.io.bioformats;
