/** Linear probing: placement, growth without a pause, reseeding and the order of sweeps. */
package io.tabhash.offheap.linear;
