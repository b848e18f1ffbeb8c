/**
 * Noise: measuring it from a single image, and making it.
 *
 * <pre>{@code
 * Grid[] tiles = Tiles.read(image, new int[] {channel}, workers)[0];
 * NoiseEstimate noise = NoiseEstimate.of(tiles, workers);
 * double sigmaAt100 = noise.level().sigmaAt(100);
 * }</pre>
 */
package plateau.noise;
