// needs: coroutines
package CoroutinesWithNoModel

import kotlinx.coroutines.*
import kotlinx.coroutines.selects.select

var selected = 0
fun main() {
    val ready = GlobalScope.async { 1 }
    GlobalScope.launch { select<Unit> { ready.onAwait { selected++ } } } // expect data-race selected
    println(selected)
}
