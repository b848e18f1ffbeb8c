/**
 * Generated images whose clean version and true labels are known.
 *
 * <pre>{@code
 * Phantom phantom = Phantom.nuclei(512, 512, 1, new Draws(1), workers);
 * }</pre>
 */
package plateau.phantom;
