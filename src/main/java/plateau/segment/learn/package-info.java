/**
 * Learns from strokes or finished labels what speaks for an object. {@link
 * plateau.segment.learn.Teacher} makes a {@link plateau.segment.learn.Classifier}, and {@link
 * plateau.segment.learn.Verdict} is its evidence for one scene.
 */
@plateau.grid.Internal
package plateau.segment.learn;
