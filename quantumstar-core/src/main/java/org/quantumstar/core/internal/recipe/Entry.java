package org.quantumstar.core.internal.recipe;

import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Table;

/**
 * A compiled entry of a model: a template, and the rule that makes its copies. Immutable.
 *
 * @param id its place in the recipe, after its parent's
 * @param parent the parent's id, or {@link Term#NO_ENTRY}
 * @param count the copies under each parent before {@code where}; for a table, its rows
 * @param where the condition that a copy must meet
 */
public record Entry(
    int id,
    int parent,
    String name,
    Location location,
    Quantity count,
    Quantity where,
    @Nullable Table table,
    @Nullable Links links,
    Template template,
    Tape tape,
    @Nullable Message message) {}
