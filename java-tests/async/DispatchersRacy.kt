// needs: coroutines
package DispatchersRacy

import java.util.concurrent.Executors
import kotlin.concurrent.thread
import kotlinx.coroutines.*

var inherited = 0
suspend fun inheritsDispatcher() = withContext(Dispatchers.Default) {
    repeat(4) { launch { inherited++ } } // expect high data-race inherited
}

var offLoop = 0
fun leavesEventLoop() = runBlocking {
    repeat(4) { launch { withContext(Dispatchers.IO) { offLoop++ } } } // expect data-race offLoop
}

var twoLoops = 0
fun hasTwoEventLoops() {
    repeat(2) { thread { runBlocking { launch { twoLoops++ } } } } // expect data-race twoLoops
}

var pooled = 0
suspend fun usesWidePool() {
    val wide = Executors.newFixedThreadPool(2).asCoroutineDispatcher()
    coroutineScope { repeat(4) { launch(wide) { pooled++ } } } // expect data-race pooled
    wide.close()
}

var unconfined = 0
fun resumesAnywhere() = runBlocking {
    launch(Dispatchers.Unconfined) { delay(1); unconfined++ } // expect data-race unconfined
    unconfined++
}

fun main(args: Array<String>) {
    when (args.size) {
        0 -> leavesEventLoop()
        1 -> hasTwoEventLoops()
        2 -> resumesAnywhere()
        3 -> runBlocking { inheritsDispatcher() }
        4 -> runBlocking { usesWidePool() }
    }
}
