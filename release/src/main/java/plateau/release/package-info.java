/** What the build runs. It is in no jar, and uses nothing of the product. */
package plateau.release;
