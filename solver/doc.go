// Package solver finds the cheapest roster of a model and proves it. It is the library's front door.
package solver
