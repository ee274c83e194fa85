/**
 * Limits, pieces of error messages, and threads. Nothing here depends on the rest of the project.
 */
package org.quantumstar.core.internal.support;
