// needs: coroutines
package CoroutinesRacy

import kotlinx.coroutines.*

@JvmField var early = 0
suspend fun readsBeforeAwait() = coroutineScope {
    val result = async(Dispatchers.Default) { delay(1); early = 2 } // expect high data-race early
    println(early) // expect values early = 0, 2
    result.await()
}

var escaped = 0
suspend fun leavesScope() {
    coroutineScope { GlobalScope.launch { escaped++ } } // expect data-race escaped
    println(escaped)
}

var reparented = 0
suspend fun replacesParent() {
    coroutineScope { launch(Dispatchers.Default + Job()) { reparented++ } } // expect data-race reparented
    println(reparented)
}

var cancelled = 0
suspend fun cancelsWithoutJoin() {
    GlobalScope.launch { try { delay(1000) } finally { cancelled++ } }.cancel() // expect data-race cancelled
    println(cancelled)
}

var late = 0
suspend fun givesUpWaiting() {
    val job = GlobalScope.launch { late++ } // expect data-race late
    withTimeoutOrNull(1) { job.join() }
    println(late)
}

var handled = 0
suspend fun handlesFailure() {
    val handler = CoroutineExceptionHandler { _, _ -> handled++ }
    GlobalScope.launch(handler) { throw IllegalStateException() }
    println(handled) // expect data-race handled
}

var started = 0
fun startsLazily() {
    val job = GlobalScope.launch(start = CoroutineStart.LAZY) { started++ } // expect data-race started
    job.start()
    println(started)
}

fun main(args: Array<String>) {
    when (args.size) {
        0 -> startsLazily()
        1 -> runBlocking { readsBeforeAwait() }
        2 -> runBlocking { leavesScope() }
        3 -> runBlocking { replacesParent() }
        4 -> runBlocking { cancelsWithoutJoin() }
        5 -> runBlocking { givesUpWaiting() }
        6 -> runBlocking { handlesFailure() }
    }
}
