/**
 * Chan-Vese and Mumford-Shah segmentation, bias fields, and what is done with labels.
 *
 * <pre>{@code
 * Scene scene = new Scene(image, new int[] {0}, piece, wholePiece, false, workers);
 * Labels mask = Segmenter.segment(scene, new Settings(), workers).labels;
 * Labels objects = Components.label(mask);
 * }</pre>
 */
package plateau.segment;
