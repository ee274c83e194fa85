/**
 * Limits, pieces of error messages, and threads. Nothing here depends on the rest of the project.
 */
@NullMarked
package org.quantumstar.core.internal.support;

import org.jspecify.annotations.NullMarked;
