/**
 * Real stores for tests. A {@link dev.satchel.testing.World} is a temporary folder with a bare remote; each {@link
 * dev.satchel.testing.Device} in it has its own home, git settings and store. Like a one-shot command, every call opens
 * the store anew.
 *
 * <pre>{@code
 * World world = new World(temporaryFolder);
 * Device laptop = world.join("laptop");
 * laptop.write("memory/core/me.md", "Likes tea.\n").sync();
 * world.join("desktop").read("memory/core/me.md");
 * }</pre>
 *
 * <p>Only {@code TwoDevices} and {@code Needs} use JUnit, so the benchmarks can use the rest.
 */
package dev.satchel.testing;
