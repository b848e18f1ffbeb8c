/** The evidence of texture: cells in transmitted light are rougher than the ground they lie on. */
@plateau.grid.Internal
package plateau.segment.texture;
