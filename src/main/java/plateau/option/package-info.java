/**
 * Reads {@code @Parameter} declarations, and parses and prints their values.
 *
 * <pre>{@code
 * Option strength = Option.of(TvDenoise.class).get(0);
 * strength.parse(command, "12.5");
 * }</pre>
 */
@plateau.grid.Internal
package plateau.option;
