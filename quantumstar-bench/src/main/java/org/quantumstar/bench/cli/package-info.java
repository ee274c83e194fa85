/** The command line: one class per subcommand, and the options that they share. */
@NullMarked
package org.quantumstar.bench.cli;

import org.jspecify.annotations.NullMarked;
