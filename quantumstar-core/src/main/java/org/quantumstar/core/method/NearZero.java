package org.quantumstar.core.method;

/**
 * An entry of the model whose weak amplitude comes near zero somewhere in the window.
 *
 * @param spin the entry's name
 * @param index the index of the copy that comes nearest
 * @param time about when it does
 * @param magnitude about how small its amplitude gets, where 1 is a perfect return
 * @param copies how many copies of the entry come near zero
 */
public record NearZero(String spin, long index, double time, double magnitude, long copies) {}
