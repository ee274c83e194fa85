package org.quantumstar.core.internal.bath;

import org.quantumstar.core.internal.recipe.Brood;

/**
 * A leaf that was picked from a bath.
 *
 * @param weight how many leaves it stands for
 * @param chance the probability with which it was picked
 */
public record Leaf(Brood brood, long index, double weight, double chance) {}
