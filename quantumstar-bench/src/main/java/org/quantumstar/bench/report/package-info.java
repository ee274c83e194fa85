/** Results as tables, CSV and JSON. Nothing here computes physics or opens a file. */
package org.quantumstar.bench.report;
