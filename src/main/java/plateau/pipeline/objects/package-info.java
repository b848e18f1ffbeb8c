/** The steps that take labels from anywhere: reading, tracking, growing and drawing them. */
@plateau.grid.Internal
package plateau.pipeline.objects;
