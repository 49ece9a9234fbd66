// needs: coroutines
package Flows

import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*

var emitted = 0
var collected = 0
suspend fun collectsInOrder() {
    flow<Int> { repeat(3) { emitted++; emit(it) } }.flowOn(Dispatchers.IO).onEach { collected += it }.collect()
    println(emitted + collected)
}

var cold = 0
suspend fun staysInCollector() {
    flowOf(1, 2).onEach { cold++ }.take(1).toList()
    println(cold)
}

var acrossBuffer = 0
suspend fun sharesAcrossDispatchers() {
    flow<Int> { repeat(3) { acrossBuffer++; emit(it) } } // expect data-race acrossBuffer
        .flowOn(Dispatchers.IO).onEach { acrossBuffer-- }.collect()
}

var watched = 0
fun watchesState() {
    val state = MutableStateFlow(0)
    state.onEach { watched += it }.launchIn(GlobalScope) // expect data-race watched
    state.value = 1
    println(watched)
}

var merged = 0
suspend fun mergesWithNoModel() = withContext(Dispatchers.Default) {
    flowOf(1, 2).flatMapMerge { flow<Int> { merged++; emit(it) } }.collect() // expect data-race merged
}

fun main() = runBlocking {
    collectsInOrder()
    staysInCollector()
    sharesAcrossDispatchers()
    watchesState()
    mergesWithNoModel()
}
