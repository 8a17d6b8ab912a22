/**
 * Five devices that edit, move and delete memories at random, through outages, full disks, lost races and kills. The
 * {@link dev.satchel.simulation.Model} knows nothing of git or merging: every word that is written is unique, and it
 * records who wrote and who deleted each. A seed fixes the choices, though not where a real kill lands.
 */
package dev.satchel.simulation;
