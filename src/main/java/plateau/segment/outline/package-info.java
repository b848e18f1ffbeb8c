/**
 * Outlines one object from a box, clicks and strokes, and corrects given objects. A {@link
 * plateau.segment.outline.Draft} is the way in.
 */
@plateau.grid.Internal
package plateau.segment.outline;
