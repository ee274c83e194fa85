/**
 * What every solver does before and after its physics: checks of the model and the heap, and rows.
 */
package org.quantumstar.core.internal.solve;
